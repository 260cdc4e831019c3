import { type RefObject, useEffect, useRef } from "react";
import type { Problem } from "../../shared/errors.ts";

/** The ref for a form. When a problem comes, the field that shows it takes the focus. */
export function useFocusOnError(problem: Problem | null): RefObject<HTMLFormElement | null> {
  const form = useRef<HTMLFormElement>(null);
  useEffect(() => {
    if (problem) form.current?.querySelector<HTMLElement>("[data-error] input, [data-error] select")?.focus();
  }, [problem]);
  return form;
}
