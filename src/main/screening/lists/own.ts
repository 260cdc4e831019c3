import { hash } from "node:crypto";
import type { Job } from "../../jobs/job.ts";
import { readBirth } from "./births.ts";
import { type EntryDraft, factsOf, type ParsedList, refusedList, sealEntry } from "./entries.ts";
import { readSubjects, type SubjectRow, splitCell, type TableFile } from "./subject-table.ts";

const COLUMNS = {
  id: { optional: true, aliases: ["reference"] },
  aliases: { optional: true, aliases: ["alias", "aka", "also known as", "other names"] },
  address: {
    optional: true,
    aliases: ["addresses", "coin address", "crypto address", "wallet address", "wallet"],
  },
  remarks: { optional: true, aliases: ["reason", "note", "notes", "comment"] },
};
/** No street has a word like this. */
const COIN_ADDRESS = /(?:[a-z]+:)?[\w-]{25,}/gi;

function toDraft({ subject, cells }: SubjectRow<keyof typeof COLUMNS>): EntryDraft {
  const { name, type, birthDate, countries } = subject;
  const addresses = splitCell(cells.address);
  return {
    // Not the row's number, which changes when the table is sorted.
    id: cells.id.text || hash("sha256", `${name.toLowerCase()} ${birthDate}`).slice(0, 10),
    name,
    type,
    aliases: splitCell(cells.aliases),
    weakAliases: [],
    births: readBirth(birthDate ?? ""),
    countries,
    coinAddresses: addresses.flatMap((address) => address.match(COIN_ADDRESS) ?? []),
    facts: factsOf({
      Address: addresses.filter((address) => !address.match(COIN_ADDRESS)),
      Remarks: cells.remarks.text,
    }),
  };
}

/** Rows about the same party, such as one for each of its addresses, make one entry. */
function join(one: EntryDraft, other: EntryDraft): EntryDraft {
  return {
    ...one,
    type: one.type === other.type ? one.type : null,
    aliases: [...one.aliases, ...other.aliases, other.name].filter((alias) => alias !== one.name),
    births: [...new Map([...one.births, ...other.births].map((birth) => [birth.text, birth])).values()],
    countries: [...one.countries, ...other.countries],
    coinAddresses: [...one.coinAddresses, ...other.coinAddresses],
    facts: [...new Map([...one.facts, ...other.facts].map((fact) => [fact.value, fact])).values()],
  };
}

export async function readOwnList(
  file: TableFile & { thisYear: number },
  job: Pick<Job, "progress">,
): Promise<ParsedList> {
  const { rows, warnings } = await readSubjects(file, COLUMNS, job);
  if (rows.length === 0)
    throw refusedList(
      `${file.source.name} has no rows under its headings. To empty the desk's own list, remove it.`,
    );
  const drafts = [...Map.groupBy(rows.map(toDraft), ({ id }) => id).values()].map((same) =>
    same.reduce(join),
  );
  const entries = drafts.map((draft) => sealEntry("own", draft));
  return { list: "own", date: null, files: [file.source.name], entries, warnings };
}
