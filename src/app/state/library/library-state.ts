import { create } from 'zustand';
import type { Member } from '../../../core/afp/members';
import type { Publication, SharedLibrary } from '../../../core/delivery/shared-library';

interface LibraryState {
  sharedLibrary?: SharedLibrary;
  /** Absent for the browser's own library. */
  folder?: FileSystemDirectoryHandle;
  /** The browser wants the user's word again before it opens the folder. */
  needsPermission: boolean;
  members: Member[];
  history: Publication[];
}

export const useLibrary = create<LibraryState>(() => ({
  needsPermission: false,
  members: [],
  history: [],
}));
