/** One workspace's secrets, by name. Only the process that owns the workspace writes to it. */
export interface Vault {
  get(name: string): Promise<string | null>;
  set(name: string, value: string): Promise<void>;
  delete(name: string): Promise<void>;
}
