// CodeMirror in place of a textarea, which it keeps up to date.
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, HighlightStyle, indentOnInput, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { sparql } from "@codemirror/legacy-modes/mode/sparql";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { tags } from "@lezer/highlight";

const colours = HighlightStyle.define([
  { tag: [tags.keyword, tags.standard(tags.variableName)], color: "var(--accent)", fontWeight: "600" },
  { tag: tags.atom, color: "var(--success)" },
  { tag: tags.local(tags.variableName), color: "var(--warning)" },
  { tag: [tags.string, tags.meta], color: "var(--danger)" },
  { tag: tags.comment, color: "var(--text-muted)", fontStyle: "italic" },
]);

const theme = EditorView.theme({
  "&": { height: "100%" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { fontFamily: "var(--font-mono)", lineHeight: "1.55" },
  ".cm-content": { padding: "var(--space-2) 0", caretColor: "var(--text)" },
  ".cm-gutters": { border: "0", backgroundColor: "var(--bg-subtle)", color: "var(--text-muted)" },
  ".cm-lineNumbers .cm-gutterElement": { padding: "0 var(--space-2)" },
});

export function createEditor(textarea, run) {
  const host = Object.assign(document.createElement("div"), { className: "query-editor" });
  // In a shadow root CodeMirror needs no <style> element, so it works under any content security policy.
  const root = host.attachShadow({ mode: "open" });
  // Outside the root the event's target is the host, so the page's shortcuts would take a typed "/".
  host.addEventListener("keydown", (event) => event.stopPropagation());
  textarea.before(host);
  const running = ["Mod-Enter", "Ctrl-Enter"].map((key) => ({ key, run: () => (run(), true) }));
  const view = new EditorView({
    doc: textarea.value,
    root,
    parent: root,
    extensions: [
      keymap.of([...running, ...defaultKeymap, ...historyKeymap]),
      history(),
      lineNumbers(),
      bracketMatching(),
      indentOnInput(),
      StreamLanguage.define(sparql),
      syntaxHighlighting(colours),
      theme,
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": textarea.ariaLabel }),
      EditorView.updateListener.of(({ docChanged, state }) => {
        if (docChanged) textarea.value = state.doc.toString();
      }),
    ],
  });
  textarea.hidden = true;
  return {
    // As an edit, so that Ctrl+Z brings back what was typed.
    replace: (insert) => view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert } }),
  };
}
