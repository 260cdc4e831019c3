import { Search } from "lucide-react";
import {
  type KeyboardEvent,
  type ReactNode,
  useEffect,
  useId,
  useLayoutEffect,
  useRef,
  useState,
} from "react";
import { LIMITS } from "../../../shared/limits.ts";
import { Keys } from "../../components/Keys.tsx";
import { Tag } from "../../components/Tag.tsx";
import { hide } from "../overlay.ts";
import { type Choice, type CustomerTab, useCommands } from "./choices.ts";
import { matching } from "./matching.ts";
import classes from "./Palette.module.css";
import { useRecords } from "./records.tsx";

interface LineProps {
  id: string;
  choice: Choice;
  selected: boolean;
  onPoint(): void;
  onChoose(): void;
}

function Line({ id, choice, selected, onPoint, onChoose }: LineProps): ReactNode {
  const { icon: Icon, title, place, keys, badge } = choice;
  return (
    <button
      id={id}
      type="button"
      role="option"
      tabIndex={-1}
      aria-selected={selected}
      className={classes.line}
      onMouseMove={onPoint}
      onMouseDown={(event) => event.preventDefault()}
      onClick={onChoose}
    >
      <Icon size={15} />
      <span className={classes.title}>{title}</span> <span className={classes.place}>{place}</span>
      {keys && <Keys keys={keys} />}
      {badge}
    </button>
  );
}

/** A native dialog, since that takes the focus before the next key can arrive. */
export function Palette(): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const listId = useId();
  const [query, setQuery] = useState("");
  const [position, setPosition] = useState(0);
  const [tab, setTab] = useState<CustomerTab | null>(null);
  const [isEntered, setEntered] = useState(false);
  function ask(text: string, whose = tab): void {
    setQuery(text);
    setTab(whose);
    setPosition(0);
    setEntered(false);
  }
  const commands = useCommands((whose) => ask("", whose));
  const { found, isSearching, problem } = useRecords(query.trim(), tab);
  const choices = [...(tab ? [] : matching(commands, query)), ...found];
  const selected = choices[position];

  function close(): void {
    // First, so that the focus is back where it was before a choice moves it on.
    dialog.current?.close();
    hide();
  }
  function choose(choice: Choice): void {
    if (!choice.asksMore) close();
    choice.run();
  }
  function onKeyDown(event: KeyboardEvent): void {
    if (event.nativeEvent.isComposing) return;
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) setPosition((position + step + choices.length) % Math.max(choices.length, 1));
    else if (event.key === "Enter" && selected) choose(selected);
    else if (event.key === "Enter") setEntered(true);
    else if (event.key === "Escape") close();
    else if (event.key === "Backspace" && tab && query === "") ask("", null);
    else if (event.key !== "Tab") return;
    event.preventDefault();
  }

  useLayoutEffect(() => dialog.current?.showModal(), []);
  useEffect(() => {
    document.getElementById(`${listId}-${position}`)?.scrollIntoView({ block: "nearest" });
  }, [listId, position]);
  // An Enter that came before the answer waits for it.
  useEffect(() => {
    if (!isEntered || isSearching) return;
    setEntered(false);
    if (selected) choose(selected);
  });

  const status =
    problem?.message ?? (choices.length === 0 && (isSearching ? "Searching…" : "Nothing matches."));
  return (
    <dialog
      ref={dialog}
      className={classes.palette}
      aria-label="Command palette"
      aria-modal
      closedby="any"
      onCancel={close}
    >
      <div className={classes.question}>
        <Search size={16} />
        {tab && <Tag tone="info">{tab.title}</Tag>}
        <input
          role="combobox"
          aria-label="Find"
          aria-expanded={choices.length > 0}
          aria-controls={listId}
          aria-activedescendant={selected && `${listId}-${position}`}
          // Or Escape would also close a dialog beneath.
          data-mantine-stop-propagation="true"
          spellCheck={false}
          maxLength={LIMITS.addressCharacters}
          placeholder={
            tab
              ? "Which customer?"
              : "A screen, an action, a customer, or an order's id, address or reference"
          }
          value={query}
          onChange={(event) => ask(event.currentTarget.value)}
          onKeyDown={onKeyDown}
        />
      </div>
      <div
        id={listId}
        role="listbox"
        aria-label="Matches"
        className={classes.list}
        hidden={choices.length === 0}
      >
        {choices.map((choice, index) => (
          <Line
            key={`${choice.title} ${choice.place} ${choice.keys}`}
            id={`${listId}-${index}`}
            choice={choice}
            selected={index === position}
            onPoint={() => setPosition(index)}
            onChoose={() => choose(choice)}
          />
        ))}
      </div>
      <div role="status" className={classes.status}>
        {status}
      </div>
    </dialog>
  );
}
