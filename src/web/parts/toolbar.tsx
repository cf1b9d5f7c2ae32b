import type { VNode } from "preact";
import { type Address, go } from "../address.js";
import { Choice } from "./choice.js";

const ROW_COUNTS = ["25", "50", "100", "200", "500", "1000"];

interface Props {
  readonly address: Address;
  readonly annotations: readonly string[];
  /** The collections that hold several trees. */
  readonly samples: readonly string[];
}

export function Toolbar({ address, annotations, samples }: Props): VNode {
  const { polar = false, cladogram = false, rows, color, concordance } = address;
  return (
    <div class="toolbar">
      <span class="joined">
        <button type="button" aria-pressed={!polar} onClick={() => go({ polar: false })}>
          Rectangular
        </button>
        <button type="button" aria-pressed={polar} onClick={() => go({ polar: true })}>
          Polar
        </button>
      </span>
      <button type="button" aria-pressed={cladogram} onClick={() => go({ cladogram: !cladogram })}>
        Cladogram
      </button>
      <Choice
        label="Rows"
        none="automatic"
        options={ROW_COUNTS}
        value={rows?.toString()}
        onChoose={(value) => go({ rows: value === undefined ? undefined : Number(value) })}
      />
      <Choice
        label="Colour by"
        none="nothing"
        options={annotations}
        value={color}
        onChoose={(color) => go({ color })}
      />
      <Choice
        label="Concordance with"
        none="nothing"
        options={samples}
        value={concordance}
        onChoose={(concordance) => go({ concordance })}
      />
    </div>
  );
}
