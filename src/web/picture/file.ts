import { MARGIN, moved, svgDocument } from "../../draw/svg/markup.js";
import type { ViewAnswer } from "../../http/viewer/answers.js";
import type { Address, TreeAddress } from "../address.js";
import { ask } from "../ask.js";
import { drawLegends, drawPicture } from "./draw.js";
import { viewQuestion } from "./question.js";
import { layOut } from "./scene.js";

const PAGE = { width: 900, height: 800 };

/** A view as an SVG document, with its legends. */
export function svgOfView(view: ViewAnswer, { polar = false, cladogram = false }: Address): string {
  const { markup, left, top, width, height } = drawPicture(layOut(view, cladogram), polar, PAGE);
  const legends = drawLegends(view);
  return svgDocument(
    width + (legends.width && legends.width + MARGIN),
    Math.max(height, legends.height + 2 * MARGIN),
    [moved(-left, -top, [markup]), moved(width, MARGIN, [legends.markup])],
  );
}

export async function svgOfAddress(address: TreeAddress): Promise<string> {
  return svgOfView(await ask<ViewAnswer>("viewer/view", viewQuestion(address)), address);
}
