/** A name that cannot lead to another folder, and that every system takes. */
export const safeFileName = (name: string): string =>
  name.replace(/[\\/:*?"<>|\p{Cc}]|^\.+/gu, '_') || '_';
