declare module "*.css";

/** Made by build.js from the folders under src/views. */
declare module "views" {
  const contributions: import("@/shell/registry").Contribution[];
  export default contributions;
}
