// The editor's look, in the style sheets' colours, so that it follows the theme.

import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { EditorView } from "@codemirror/view";
import { tags } from "@lezer/highlight";

export const editorTheme = [
  // The editor adds its rules in a style element, which the content security policy admits by this nonce.
  EditorView.cspNonce.of(document.querySelector("script")?.nonce ?? ""),
  EditorView.theme({
    "&": { fontSize: "0.9375rem", maxHeight: "22rem" },
    "&.cm-focused": { outline: "none" },
    ".cm-scroller": { fontFamily: "var(--mono)", lineHeight: "1.6" },
    ".cm-content": { minHeight: "7rem", padding: "0.75rem 0", caretColor: "var(--text)" },
    ".cm-gutters": { background: "none", border: "none", color: "var(--muted)", padding: "0 0.25rem 0 0.5rem" },
    ".cm-placeholder": { color: "var(--muted)" },
    "&.cm-focused .cm-matchingBracket": { background: "var(--accent-soft)" },
    ".cm-tooltip": {
      background: "var(--surface)",
      border: "1px solid var(--edge)",
      borderRadius: "6px",
      boxShadow: "var(--lift)",
      maxWidth: "min(32rem, 90vw)",
      overflow: "hidden",
    },
    ".cm-tooltip.cm-tooltip-autocomplete > ul": { fontFamily: "var(--mono)", fontSize: "0.875rem" },
    ".cm-tooltip.cm-tooltip-autocomplete > ul > li": { padding: "0.25rem 0.625rem" },
    ".cm-tooltip.cm-tooltip-autocomplete > ul > li[aria-selected]": {
      background: "var(--accent-soft)",
      color: "var(--text)",
    },
    ".cm-completionDetail": { color: "var(--muted)", fontStyle: "normal", marginLeft: "1rem" },
    ".cm-completionMatchedText": { textDecoration: "none", fontWeight: "700" },
    ".cm-diagnostic-error": { borderLeftColor: "var(--bad)" },
    // In place of the library's picture of a wave, which is a data URL.
    ".cm-lintRange.cm-lintRange-error": {
      background: "var(--bad-soft)",
      textDecoration: "underline wavy var(--bad)",
      textUnderlineOffset: "4px",
    },
  }),
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: [tags.keyword, tags.typeName], color: "var(--code-keyword)" },
      { tag: tags.standard(tags.name), color: "var(--accent)" },
      { tag: [tags.string, tags.number, tags.bool, tags.null], color: "var(--code-literal)" },
      { tag: tags.comment, color: "var(--muted)", fontStyle: "italic" },
    ]),
  ),
];
