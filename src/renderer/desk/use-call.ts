import { useCallback, useEffect, useEffectEvent, useRef, useState } from "react";
import type { DeskEvent } from "../../shared/contract/events.ts";
import type { CallInput, CallName, CallOutput } from "../../shared/contract/index.ts";
import type { Problem } from "../../shared/errors.ts";
import { asFailedLoad, bridge } from "../bridge.ts";

export interface Loaded<Value> {
  /** The last answer. It stays through a reload, and through a reload that fails. */
  data: Value | undefined;
  problem: Problem | null;
  /** No answer has come yet for this input. */
  loading: boolean;
  reload(): void;
}

interface Options {
  /** The events after which the answer may differ. A link that comes back always reloads. */
  refreshOn?: ReadonlyArray<DeskEvent["type"]> | ((event: DeskEvent) => boolean);
  enabled?: boolean;
  /** Shows the answer to the previous input until the new one comes, as a search does. */
  keepPrevious?: boolean;
}

interface Answer<Value> {
  question: string;
  data?: Value;
  problem: Problem | null;
}

/** Loads a call, and again whenever its input changes. */
export function useCall<Name extends CallName>(
  name: Name,
  input: CallInput<Name>,
  { refreshOn = [], enabled = true, keepPrevious = false }: Options = {},
): Loaded<CallOutput<Name>> {
  const question = JSON.stringify([name, input]);
  const [answer, setAnswer] = useState<Answer<CallOutput<Name>>>();
  const loadAgain = useRef<() => void>(undefined);
  const ask = useEffectEvent(() => bridge.call(name, input));
  const outdates = useEffectEvent((event: DeskEvent) => {
    if (event.type === "link.changed" && event.connected) return true;
    return typeof refreshOn === "function" ? refreshOn(event) : refreshOn.includes(event.type);
  });

  useEffect(() => {
    if (!enabled) return;
    let current = true;
    let asking = false;
    let outdated = false;
    // One call at a time: a burst of events costs one more, and answers cannot overtake each other.
    const load = async () => {
      outdated = true;
      if (asking) return;
      asking = true;
      while (outdated && current) {
        outdated = false;
        const result = await ask();
        if (!current) return;
        setAnswer((last) =>
          result.ok
            ? { question, data: result.value, problem: null }
            : {
                question,
                data: last?.question === question ? last.data : undefined,
                problem: asFailedLoad(result.error),
              },
        );
      }
      asking = false;
    };
    loadAgain.current = load;
    void load();
    const unsubscribe = bridge.subscribe((event) => {
      if (outdates(event)) void load();
    });
    return () => {
      current = false;
      unsubscribe();
    };
  }, [question, enabled]);

  const reload = useCallback(() => loadAgain.current?.(), []);
  const answered = enabled && answer?.question === question;
  return {
    data: answered || (enabled && keepPrevious) ? answer?.data : undefined,
    problem: answered ? answer.problem : null,
    loading: enabled && !answered,
    reload,
  };
}
