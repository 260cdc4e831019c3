import fc from "fast-check";
import { expect, test } from "vitest";
import { createDraft } from "../../../../src/renderer/screens/customers/dossier/draft.ts";

const move = fc.oneof(
  fc.record({
    kind: fc.constant("type"),
    path: fc.constantFrom("firstName", "lastName"),
    text: fc.constantFrom("", "A", "An", "Ann"),
  }),
  fc.record({ kind: fc.constantFrom("save", "load", "answer", "loseRequest", "loseReply") }),
);

/** A desk that answers only when told to, the newest request first. */
function slowDesk() {
  const desk = { fields: { firstName: "", lastName: "" }, waiting: [] };
  const ask = (patch) => {
    const asked = { ...desk.fields, ...patch };
    return new Promise((resolve, reject) =>
      desk.waiting.push((fate) => {
        if (fate !== "loseRequest") Object.assign(desk.fields, patch);
        if (fate === "answer") resolve({ fields: asked });
        else reject(new Error("No answer."));
      }),
    );
  };
  return { desk, source: { read: () => ask({}), patch: ask } };
}

const settled = () => new Promise(setImmediate);

test("whatever answers are late or lost, the form shows what was typed last, and the desk gets it", async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(move, { maxLength: 40, size: "max" }), async (moves) => {
      const { desk, source } = slowDesk();
      const draft = createDraft(source);
      const typed = { ...desk.fields };
      for (const { kind, path, text } of moves) {
        if (kind === "type") {
          typed[path] = text;
          draft.type(path, text);
        } else if (kind === "save" || kind === "load") void draft[kind]();
        else desk.waiting.pop()?.(kind);
        await settled();
        const { party, unsaved } = draft.store.getState();
        expect({ firstName: "", lastName: "", ...party?.fields, ...unsaved }).toEqual(typed);
      }
      void draft.save();
      for (await settled(); desk.waiting.length > 0; await settled()) desk.waiting.pop()("answer");
      expect(desk.fields).toEqual(typed);
      expect(draft.store.getState()).toMatchObject({ saveProblem: null });
      expect(draft.store.getState().unsaved).toEqual({});
    }),
  );
});
