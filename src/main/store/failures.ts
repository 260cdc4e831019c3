import { BureauError, type ErrorCode } from "../../shared/errors.ts";

const DAMAGE = /^SQLITE_(NOTADB|CORRUPT)/;

function unreadable(path: string): string {
  return `${path} cannot be read: it is damaged, or its key is another workspace's.`;
}

/** Matched against the start of SQLite's extended result codes and of the system's error codes. */
const EXPLANATIONS: ReadonlyArray<readonly [RegExp, ErrorCode, (path: string) => string]> = [
  [
    /^(SQLITE_FULL|ENOSPC|EDQUOT)/,
    "storage_failed",
    (path) => `The disk that holds ${path} is full, so the change was not saved. Free some space.`,
  ],
  [
    /^(SQLITE_IOERR|EIO|EFBIG)/,
    "storage_failed",
    (path) => `The disk failed to read or write ${path}. Check that it is connected and has free space.`,
  ],
  [
    /^(SQLITE_READONLY|EROFS|EACCES|EPERM)/,
    "read_only",
    (path) => `${path} cannot be changed: it is open for reading only, or you lack permission to use it.`,
  ],
  [
    /^(SQLITE_CANTOPEN|ENOENT|ENOTDIR|EISDIR|EEXIST)/,
    "storage_failed",
    (path) => `${path} cannot be opened. Check the path, and that you have permission to use it.`,
  ],
  [
    /^SQLITE_BUSY/,
    "workspace_busy",
    (path) => `Another program is writing to ${path}, so the change was not saved. Close that program.`,
  ],
  [DAMAGE, "workspace_damaged", unreadable],
];

export function failureCode(error: unknown): string {
  return error instanceof Error && "code" in error ? String(error.code) : "";
}

export function isDamage(error: unknown): boolean {
  return DAMAGE.test(failureCode(error));
}

export function damagedDatabase(path: string, cause?: unknown): BureauError {
  return new BureauError("workspace_damaged", unreadable(path), { cause });
}

/** Any read may meet a damaged page. Other errors come back as they are. */
export function explainedDatabaseFailure(path: string, error: unknown): unknown {
  return isDamage(error) ? damagedDatabase(path, error) : error;
}

/** Runs `work`, and puts a failure of the disk or the file into plain words. Other errors pass as they are. */
export function explainingStorage<Result>(path: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    const [, code, explain] = EXPLANATIONS.find(([pattern]) => pattern.test(failureCode(error))) ?? [];
    throw code && explain ? new BureauError(code, explain(path), { cause: error }) : error;
  }
}
