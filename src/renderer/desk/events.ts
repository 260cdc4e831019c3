import { useEffect, useEffectEvent } from "react";
import type { DeskEvent } from "../../shared/contract/events.ts";
import { bridge } from "../bridge.ts";

type EventOf<Type extends DeskEvent["type"]> = Extract<DeskEvent, { type: Type }>;

/** Returns the function that unsubscribes. */
export function onDeskEvent<Type extends DeskEvent["type"]>(
  type: Type,
  listener: (event: EventOf<Type>) => void,
): () => void {
  return bridge.subscribe((event) => {
    if (event.type === type) listener(event as EventOf<Type>);
  });
}

export function useDeskEvent<Type extends DeskEvent["type"]>(
  type: Type,
  listener: (event: EventOf<Type>) => void,
): void {
  const onEvent = useEffectEvent(listener);
  useEffect(() => onDeskEvent(type, (event) => onEvent(event)), [type]);
}
