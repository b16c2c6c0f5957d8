import type { InputFile } from '../core/importers/file-kinds';
import { readShop, USUAL_SHOP, type Shop } from '../core/project/shop';

export function loadShop(file: InputFile | undefined): Shop {
  return file ? readShop(file.bytes, file.name) : USUAL_SHOP;
}
