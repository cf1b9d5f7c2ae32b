import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { request } from "../ask.js";

const FORMATS = [
  ["Newick", "newick", "nwk"],
  ["NEXUS", "nexus", "nex"],
] as const;
const LONGEST_FILE_NAME = 80;
const KEPT_MS = 60_000;

interface Props {
  /** What the files are called. Anything that a file's name should not hold is replaced. */
  readonly name: string;
  /** The question whose answer is the tree. */
  readonly route: string;
  readonly parameters: object;
  readonly drawSvg: () => Promise<string>;
}

export function Download({ name, route, parameters, drawSvg }: Props): VNode {
  const [state, setState] = useState<{ busy?: boolean; failure?: string }>({});
  const save = async (extension: string, make: () => Promise<Blob>): Promise<void> => {
    setState({ busy: true });
    try {
      const href = URL.createObjectURL(await make());
      const download = `${name.replace(/[^\p{L}\p{N}-]+/gu, "_").slice(0, LONGEST_FILE_NAME)}.${extension}`;
      Object.assign(document.createElement("a"), { href, download }).click();
      setTimeout(() => URL.revokeObjectURL(href), KEPT_MS);
      setState({});
    } catch (error) {
      setState({ failure: (error as Error).message });
    }
  };
  return (
    <section aria-label="Download">
      <h3>Download</h3>
      <div class="actions">
        {FORMATS.map(([label, format, extension]) => (
          <button
            key={format}
            type="button"
            onClick={() =>
              save(extension, async () => (await request(route, { ...parameters, format })).blob())
            }
          >
            {label}
          </button>
        ))}
        <button
          type="button"
          onClick={() => save("svg", async () => new Blob([await drawSvg()], { type: "image/svg+xml" }))}
        >
          SVG
        </button>
      </div>
      {state.busy && <p role="status">Preparing the file…</p>}
      {state.failure && (
        <p class="failure" role="alert">
          {state.failure}
        </p>
      )}
    </section>
  );
}
