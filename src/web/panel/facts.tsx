import { Fragment, type VNode } from "preact";

export type Fact = readonly [name: string, value: string | null];

/** Names and values. What is unknown is left out. */
export function Facts({ facts }: { facts: readonly Fact[] }): VNode {
  return (
    <dl>
      {facts
        .filter(([, value]) => value !== null)
        .map(([name, value]) => (
          <Fragment key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </Fragment>
        ))}
    </dl>
  );
}
