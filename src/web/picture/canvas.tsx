import type { RefObject, VNode } from "preact";
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { ViewAnswer } from "../../http/viewer/answers.js";
import { type Address, go } from "../address.js";
import { listBranches, select, toggleFold, zoomTo } from "../moves.js";
import { drawLegends, drawPicture, type Room } from "./draw.js";
import { placeAfter } from "./keys.js";
import { layOut } from "./scene.js";
import { Selection, Targets } from "./targets.js";

const MAGNIFICATION = { step: 1.3, least: 0.2, most: 8 };

interface Props {
  readonly address: Address;
  readonly view: ViewAnswer;
  readonly onZoomOut: () => void;
}

/** The picture of a view. Its markup comes from src/draw, which escapes every name and value. */
export function Canvas({ address, view, onZoomOut }: Props): VNode {
  const { polar = false, cladogram = false } = address;
  const { nodes } = view;
  const frame = useRef<HTMLDivElement>(null);
  const room = useRoom(frame);
  const picture = useMemo(
    () => room && drawPicture(layOut(view, cladogram), polar, room),
    [view, cladogram, polar, room],
  );
  const legends = useMemo(() => drawLegends(view), [view]);
  const [magnification, setMagnification] = useState(1);
  const magnify = (steps: number): void => {
    const { step, least, most } = MAGNIFICATION;
    setMagnification((now) => Math.min(most, Math.max(least, now * step ** steps)));
  };
  // The row for a node's other branches cannot be selected, but the keys must be able to rest on it.
  const [resting, setResting] = useState<{ view: ViewAnswer; node?: number; place: number } | null>(null);
  const isResting = resting?.view === view && resting.node === address.node;
  const current = isResting ? resting.place : nodes.findIndex(({ id }) => id === address.node);
  // A first click may change the view, and its second must not land on whatever is then beneath it.
  const clicked = useRef(view);

  useLayoutEffect(() => {
    frame.current?.scrollTo(0, 0);
    setMagnification(1);
  }, [nodes[0].id, address.offset, polar]);
  useEffect(() => {
    document.getElementById(`place-${current}`)?.scrollIntoView({ block: "nearest" });
  }, [current, nodes[0].id, picture === null]);

  const moveTo = (place: number, options = {}): void => {
    const { id } = nodes[place];
    setResting(id === null ? { view, node: address.node, place } : null);
    if (id !== null) go(select(id), options);
  };
  const enter = (place: number, change: (id: number) => Address): void => {
    const node = nodes[place];
    if (node?.id === null) go(listBranches(address, node, nodes[0].branches));
    else if (place > 0 && node.branches > 0) go(change(node.id));
  };
  const toggle = (place: number): void =>
    enter(place, (id) => toggleFold(address, id, nodes[place].fold !== null));
  const placeOf = ({ target }: Event): number =>
    Number((target as Element).closest("[data-place]")?.getAttribute("data-place") ?? -1);

  const onClick = (event: MouseEvent): void => {
    const place = placeOf(event);
    if (event.detail > 1) return;
    clicked.current = view;
    if (place < 0) go({ node: undefined });
    else if (nodes[place].id === null) toggle(place);
    else moveTo(place);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const { key } = event;
    if (!picture || event.altKey || event.ctrlKey || event.metaKey) return;
    const next = placeAfter(key, picture.scene.layout, current);
    if (key === " " || (key === "ArrowRight" && nodes[current]?.fold)) toggle(current);
    else if (next !== undefined) moveTo(next, { replace: true });
    else if (key === "Enter") enter(current, zoomTo);
    else if (key === "Backspace") onZoomOut();
    else if (key === "Escape") go({ node: undefined });
    else if ("+=-".includes(key)) magnify(key === "-" ? -1 : 1);
    else return;
    event.preventDefault();
  };
  const onWheel = (event: WheelEvent): void => {
    if (!event.ctrlKey) return;
    event.preventDefault();
    magnify(-Math.sign(event.deltaY) / 3);
  };

  // A circle starts out whole. Rows stay legible, and scroll.
  const fit =
    picture && room && polar ? Math.min(1, room.width / picture.width, room.height / picture.height) : 1;
  const scale = fit * magnification;
  return (
    <div class="picture">
      <div
        ref={frame}
        id="canvas"
        class={polar ? "polar" : undefined}
        role="tree"
        tabIndex={0}
        aria-label="The tree"
        aria-activedescendant={current < 0 ? undefined : `place-${current}`}
        onClick={onClick}
        onDblClick={(event) => clicked.current === view && toggle(placeOf(event))}
        onKeyDown={onKeyDown}
        onWheel={onWheel}
      >
        {picture && (
          <svg
            role="none"
            width={Math.floor(picture.width * scale)}
            height={Math.floor(picture.height * scale)}
            viewBox={`${picture.left} ${picture.top} ${picture.width} ${picture.height}`}
          >
            <Selection picture={picture} current={current} />
            <g dangerouslySetInnerHTML={{ __html: picture.markup }} />
            <Targets picture={picture} view={view} current={current} />
          </svg>
        )}
      </div>
      {legends.width > 0 && (
        <figure class="legend" aria-label="Legend">
          <svg
            role="none"
            width={legends.width}
            height={legends.height}
            dangerouslySetInnerHTML={{ __html: legends.markup }}
          />
        </figure>
      )}
      <span class="joined magnifier">
        <button type="button" aria-label="Smaller" onClick={() => magnify(-1)}>
          −
        </button>
        <button type="button" aria-label="Larger" onClick={() => magnify(1)}>
          +
        </button>
      </span>
    </div>
  );
}

function useRoom(frame: RefObject<HTMLElement | null>): Room | null {
  const [room, setRoom] = useState<Room | null>(null);
  useLayoutEffect(() => {
    const element = frame.current as HTMLElement;
    // The outer height, so that the coming and going of a scroll bar does not draw the picture anew.
    const measure = (): void => {
      const [width, height] = [element.clientWidth, element.offsetHeight];
      setRoom((old) => (old?.width === width && old.height === height ? old : { width, height }));
    };
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    measure();
    return () => observer.disconnect();
  }, []);
  return room;
}
