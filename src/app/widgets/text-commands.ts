import {
  AArrowDown,
  AArrowUp,
  Bold,
  Italic,
  Subscript,
  Superscript,
  Underline,
  type LucideIcon,
} from 'lucide-react';
import type { TextCommand } from '../../core/edits/text-formats';

/** The same keys work on selected parts, and on words that are being typed. */
export const TEXT_COMMANDS: Record<TextCommand, { label: string; icon: LucideIcon; key: string }> =
  {
    bold: { label: 'Bold', icon: Bold, key: 'Mod+B' },
    italic: { label: 'Italic', icon: Italic, key: 'Mod+I' },
    underline: { label: 'Underline', icon: Underline, key: 'Mod+U' },
    super: { label: 'Superscript', icon: Superscript, key: 'Mod+.' },
    sub: { label: 'Subscript', icon: Subscript, key: 'Mod+,' },
    smaller: { label: 'Smaller', icon: AArrowDown, key: 'Mod+Shift+,' },
    larger: { label: 'Larger', icon: AArrowUp, key: 'Mod+Shift+.' },
  };
