const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
const SPECIAL = /[&<>"\p{Cc}\ufffe\uffff]/gu;

/** Escapes text for elements and attributes alike, and remembers if any could not be written at all. */
export class XmlEscaper {
  #replaced = false;

  escape(text: string): string {
    return text.replace(SPECIAL, (character) => {
      const code = character.charCodeAt(0);
      if (character in ENTITIES) return ENTITIES[character];
      if ("\t\n\r".includes(character) || (code > 31 && code < 0xfffe)) return `&#${code};`;
      this.#replaced = true;
      return "\ufffd";
    });
  }

  noteLosses(note: (note: string) => void): void {
    if (this.#replaced)
      note("XML cannot hold control characters, so \ufffd stands for them. The json format keeps them.");
  }
}
