// Builds the editor's own controls: toolbar buttons and plain DOM elements.
import { ButtonView } from "ckeditor5";

export function addButton(editor, name, options, command, run = () => editor.execute(command)) {
  editor.ui.componentFactory.add(name, (locale) => {
    const button = new ButtonView(locale);
    button.set({ tooltip: true, ...options });
    button.bind("isEnabled").to(editor.commands.get(command));
    if (options.isToggleable) button.bind("isOn").to(editor.commands.get(command), "value", Boolean);
    button.on("execute", () => {
      editor.editing.view.focus();
      run();
    });
    return button;
  });
  if (!options.keystroke) return;
  editor.keystrokes.set(options.keystroke, (_, cancel) => {
    cancel();
    if (editor.commands.get(command).isEnabled) run();
  });
}

export function make(name, properties = {}, ...children) {
  const element = Object.assign(document.createElement(name), properties);
  element.append(...children);
  return element;
}

export const textButton = (label, onclick) =>
  make("button", { type: "button", className: "richtext-action", onclick }, label);

export const numbered = (wording, number) => wording.replace("{number}", number);
