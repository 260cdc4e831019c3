import type { ApiComparison } from "../../../shared/connections.ts";
import type { FileSource } from "../../files/streams.ts";
import type { Job } from "../../jobs/job.ts";
import type { Declaration } from "../../providers/declarations.ts";
import { readDocument } from "./document.ts";
import { mismatchesOf } from "./mismatches.ts";
import { openOperations } from "./operations.ts";
import { openSchemas } from "./schemas.ts";

/** Holds what Bureau sends and expects against a provider's OpenAPI file. It fetches nothing that the file names. */
export async function compareWithOpenApi(
  { source, declarations }: { source: FileSource; declarations: Declaration[] },
  job: Pick<Job, "progress">,
): Promise<ApiComparison> {
  job.progress("Reading the file", 0);
  const document = await readDocument(source);
  const schemas = openSchemas(document);
  const describe = openOperations(document, schemas);
  const mismatches = declarations.flatMap((declaration, done) => {
    job.progress("Comparing endpoints", done, declarations.length);
    return mismatchesOf(schemas, declaration, describe(declaration.method, declaration.path));
  });
  return {
    ok: !mismatches.some(({ matters }) => matters),
    endpoints: declarations.length,
    mismatches: mismatches.sort((one, other) => Number(other.matters) - Number(one.matters)),
    unfollowed: [...schemas.unfollowed],
  };
}
