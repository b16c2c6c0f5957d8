import { create } from 'zustand';
import { toShop, USUAL_SHOP, writeShop, type Shop } from '../../core/project/shop';
import { everyTab } from './local';
import { reportFailure } from './notices';

const KEY = 'pelform-shop';

function storedShop(): Shop {
  try {
    const text = everyTab.getItem(KEY);
    return text ? toShop(JSON.parse(text), 'The shop settings in this browser') : USUAL_SHOP;
  } catch (error) {
    reportFailure(error);
    return USUAL_SHOP;
  }
}

export const useShop = create<Shop>(storedShop);

/** Refuses settings that could not be read again. */
export function setShop(shop: Shop): void {
  everyTab.setItem(KEY, writeShop(toShop(shop, 'The shop settings')));
  useShop.setState(shop, true);
}

window.addEventListener(
  'storage',
  ({ key }) => key === KEY && useShop.setState(storedShop(), true),
);
