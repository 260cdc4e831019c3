// The package ships types, but its "exports" map leaves them out.
declare module "better-sqlite3-multiple-ciphers" {
  const Sqlite: typeof import("../../../node_modules/better-sqlite3-multiple-ciphers/index.d.ts");
  export default Sqlite;
  export type Statement<Row> =
    import("../../../node_modules/better-sqlite3-multiple-ciphers/index.d.ts").Statement<unknown[], Row>;
}
