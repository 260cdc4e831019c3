/** Gives the focus to the first control on the screen that matches. */
export function focusFirst(selector: string): HTMLElement | null {
  const control = document.querySelector<HTMLElement>(`main :is(${selector})`);
  control?.focus();
  return control;
}

/** Opens the screen's file picker. */
export function chooseFiles(): void {
  focusFirst("input[type=file] + button")?.click();
}
