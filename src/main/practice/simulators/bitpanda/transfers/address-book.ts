import { z } from "zod";
import type { Call } from "../../simulator.ts";
import { bodyOf, invalid, notFound, uuidFrom } from "../envelope.ts";
import type { Area, Partner } from "../partner.ts";
import { matches } from "../trading/requests.ts";
import { networkWithId } from "./networks.ts";

const VASPS = ["Sample Exchange", "Sample Custody", "Sample Wallets"].map((name) => ({
  id: uuidFrom(`vasp/${name}`),
  name,
}));

const travelRuleSchema = z.object({
  host_type: z.enum(["KNOWN_VASP", "UNKNOWN_VASP", "SELF_HOSTED"]),
  host_name: z.string().nullish(),
  host_id: z.guid().nullish(),
  user_owned: z.boolean(),
  owner_legal_name: z.string().nullish(),
});
const walletSchema = z.object({
  coin_network_id: z.guid(),
  address: z.string(),
  destination_tag: z.string().nullish(),
});

type Entry = z.infer<typeof travelRuleSchema> &
  z.infer<typeof walletSchema> & { id: string; asset_id: string; user_id: string };

export function entryOf(partner: Partner, call: Call, id: string | undefined): Entry {
  const entry = partner.shelf<Entry>("external-addresses").get(id ?? "");
  if (entry?.user_id !== partner.userOf(call).id) throw notFound("Address");
  return entry;
}

function travelRuleOf(call: Call): z.infer<typeof travelRuleSchema> {
  const rule = bodyOf(call, travelRuleSchema);
  if (rule.host_type === "KNOWN_VASP" && !VASPS.some(({ id }) => id === rule.host_id))
    throw invalid("host_id", "is not a known VASP");
  if (rule.host_type === "UNKNOWN_VASP" && !rule.host_name) throw invalid("host_name", "is required");
  if (!rule.user_owned && !rule.owner_legal_name) throw invalid("owner_legal_name", "is required");
  return { host_name: null, host_id: null, owner_legal_name: null, ...rule };
}

/** It goes by shape alone, and takes no address that starts with 0xdead, so that the two checks can disagree. */
function isAcceptable({ coin_network_id, address }: z.infer<typeof walletSchema>): boolean {
  return networkWithId(coin_network_id).shape.test(address) && !/^0xdead/i.test(address);
}

export function addressBookArea(partner: Partner): Area {
  const entries = partner.shelf<Entry>("external-addresses");

  function save(entry: Entry): object {
    entries.set(entry.id, entry);
    return { data: entry };
  }

  function add(call: Call): object {
    const user_id = partner.traderOf(call).id;
    const wallet = bodyOf(call, walletSchema);
    if (!isAcceptable(wallet)) throw invalid("address", "is invalid");
    const asset_id = networkWithId(wallet.coin_network_id).coin.id;
    return save({ ...wallet, ...travelRuleOf(call), id: partner.newId(), asset_id, user_id });
  }

  function list(call: Call): object {
    const { id } = partner.userOf(call);
    return {
      data: entries
        .all()
        .filter((entry) => entry.user_id === id && matches(call, entry, "id", "asset_id", "coin_network_id")),
    };
  }

  const forUser = (answer: (call: Call) => unknown) => (call: Call) =>
    partner.userOf(call) && { data: answer(call) };
  const path = "/v1/crypto-transfers/addresses";
  return {
    routes: [
      { method: "GET", path, role: "look_up", answer: list },
      { method: "POST", path: `${path}/withdrawals`, role: "onboard", answer: add },
      {
        method: "PATCH",
        path: `${path}/{id}`,
        role: "onboard",
        answer: (call) => save({ ...entryOf(partner, call, call.params.id), ...travelRuleOf(call) }),
      },
      {
        method: "POST",
        path: `${path}/validate`,
        role: "look_up",
        answer: forUser((call) => ({ is_valid: isAcceptable(bodyOf(call, walletSchema)) })),
      },
      { method: "GET", path: "/v1/crypto-transfers/vasps", role: "look_up", answer: forUser(() => VASPS) },
    ],
  };
}
