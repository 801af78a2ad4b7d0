export interface User {
  name: string;
  admin: boolean;
  disabled: boolean;
}

export interface Token {
  id: string;
  label: string;
  created_at: string;
  expires_at: string | null;
  secret?: string;
}
