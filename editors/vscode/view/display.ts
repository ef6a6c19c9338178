import { byId } from "./dom";
import type { Picture } from "./protocol";

const canvas = byId("display", HTMLCanvasElement);

/** Paints the memory cells of the display, which hold five bits each of red, green and blue. */
export function paintDisplay({ display: { start, width, height }, memory }: Picture): void {
  const image = new ImageData(width, height);
  for (const [index, word] of memory.slice(start, start + width * height).entries()) {
    const channels = [10, 5, 0].map((shift) => Math.round((((word >> shift) & 31) * 255) / 31));
    image.data.set([...channels, 255], 4 * index);
  }
  canvas.width = width;
  canvas.height = height;
  canvas.getContext("2d")?.putImageData(image, 0, 0);
}
