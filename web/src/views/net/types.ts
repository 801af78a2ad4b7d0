interface Named {
  id: string;
  name: string;
}

export interface Around extends Named {
  lines: string[];
  below: Named[];
  above: Named[];
  /** An SVG image in base64, whose size and spots are in points. */
  picture: string;
  width: number;
  height: number;
  spots: (Named & { area: { x: number; y: number; width: number; height: number } })[];
}
