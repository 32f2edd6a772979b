/** @import { Extension } from "@codemirror/state" */
/** @import { Problem } from "../api/problem.js" */
import { acceptCompletion, autocompletion, closeCompletion, selectedCompletion } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { Prec } from "@codemirror/state";
import { EditorView, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { h } from "../ui/dom.js";
import { editorTheme } from "./editor-theme.js";

/**
 * Enter after a word that is already complete starts a new line.
 * @param {EditorView} view
 */
function closeIfTyped(view) {
  const { state } = view;
  const word = state.wordAt(state.selection.main.head);
  if (word && state.sliceDoc(word.from, word.to).toLowerCase() === selectedCompletion(state)?.label.toLowerCase()) {
    closeCompletion(view);
  }
  return false;
}

/** The SQL editor. Tab leaves it, unless it takes a completion. */
export class Editor {
  #view;

  element = h("div", { class: "editor" });

  /**
   * @param {Extension} language
   * @param {{ onEdit: () => void, onRun: () => void }} listeners
   */
  constructor(language, { onEdit, onRun }) {
    /** @param {KeyboardEvent} event */
    const keydown = (event) => {
      const isRun = event.key === "Enter" && (event.ctrlKey || event.metaKey);
      if (isRun && !event.repeat) {
        onRun();
      }
      return isRun;
    };
    /** @param {InputEvent} event */
    const beforeinput = ({ inputType, data }) => {
      // Typing over coloured text, Chromium would copy the colour into a style attribute, which the policy refuses.
      const replaces = inputType === "insertText" && data !== null && !this.#view.state.selection.main.empty;
      if (replaces) {
        this.#view.dispatch(this.#view.state.replaceSelection(data), { userEvent: "input.type", scrollIntoView: true });
      }
      return replaces;
    };
    this.#view = new EditorView({
      parent: this.element,
      extensions: [
        language,
        editorTheme,
        Prec.highest(EditorView.domEventHandlers({ keydown, beforeinput })),
        keymap.of([{ key: "Tab", run: acceptCompletion }, ...defaultKeymap, ...historyKeymap]),
        Prec.highest(keymap.of([{ key: "Enter", run: closeIfTyped }])),
        history(),
        lineNumbers(),
        bracketMatching(),
        autocompletion({ icons: false }),
        placeholder("SELECT COUNT(*) FROM …"),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": "SQL", tabindex: "0" }),
        EditorView.updateListener.of((update) => update.docChanged && onEdit()),
      ],
    });
  }

  get sql() {
    return this.#view.state.doc.toString();
  }

  set sql(text) {
    this.#view.dispatch({ changes: { from: 0, to: this.#view.state.doc.length, insert: text } });
  }

  /** @param {string} text goes in at the cursor */
  insert(text) {
    this.#view.dispatch(this.#view.state.replaceSelection(text));
    this.#view.focus();
  }

  /**
   * Underlines the word that a problem points at.
   * @param {Problem | undefined} problem
   */
  mark(problem) {
    const { state } = this.#view;
    if (!problem?.line) {
      this.#view.dispatch(setDiagnostics(state, []));
      return;
    }
    const line = state.doc.line(Math.min(problem.line, state.doc.lines));
    // A problem past the end of the line is shown on its last character.
    const from = Math.max(line.from, Math.min(line.from + (problem.column ?? 1) - 1, line.to - 1));
    const word = /^(?:[\p{L}\p{N}_]+|'[^']*'|"[^"]*"|.?)/u.exec(state.sliceDoc(from, line.to))?.[0] ?? "";
    this.#view.dispatch(
      setDiagnostics(state, [{ from, to: from + word.length, severity: "error", message: problem.message }]),
    );
  }
}
