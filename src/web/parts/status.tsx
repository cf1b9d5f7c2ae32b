import type { VNode } from "preact";
import type { Answer } from "../ask.js";

/** Says that an answer is on its way, or why it did not come. */
export function Status({ of: { loading, failure, retry } }: { of: Answer<unknown> }): VNode | null {
  if (failure !== undefined) {
    return (
      <div class="failure" role="alert">
        <p>{failure}</p>
        <button type="button" onClick={retry}>
          Try again
        </button>
      </div>
    );
  }
  return loading ? (
    <p class="loading" role="status">
      Loading…
    </p>
  ) : null;
}
