import type { Partner } from "./partner.ts";

export interface Agenda {
  /** Replaces what was planned for that id. */
  plan(id: string, atMs: number): void;
  /** Hands over what has fallen due, earliest first, including what `work` plans meanwhile. */
  workOff(nowMs: number, work: (id: string, atMs: number) => void): void;
}

/** What will happen by itself, kept apart so that catching up need not read every record. */
export function openAgenda(partner: Partner, name: string): Agenda {
  const agendas = partner.shelf<Record<string, number>>("agendas");
  return {
    plan: (id, atMs) => agendas.set(name, { ...agendas.get(name), [id]: atMs }),
    workOff(nowMs, work) {
      for (;;) {
        const [first, ...rest] = Object.entries(agendas.get(name) ?? {}).sort(([, a], [, b]) => a - b);
        if (!first || first[1] > nowMs) return;
        agendas.set(name, Object.fromEntries(rest));
        work(...first);
      }
    },
  };
}
