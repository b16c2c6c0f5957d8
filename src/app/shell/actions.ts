import { ARRANGE_ACTIONS } from '../features/canvas/arrange-actions';
import { TOOL_ACTIONS } from '../features/canvas/tool-actions';
import { VIEW_ACTIONS } from '../features/canvas/view-actions';
import { DATA_ACTIONS } from '../features/data/actions';
import { DELIVERY_ACTIONS } from '../features/delivery/actions';
import { ADD_ACTIONS } from '../features/editing/add-actions';
import { EDIT_ACTIONS } from '../features/editing/edit-actions';
import { FILE_ACTIONS } from '../features/files/actions';
import { IMPORT_ACTIONS } from '../features/importing/actions';
import { LIBRARY_ACTIONS } from '../features/library/actions';
import { OUTLINE_ACTIONS } from '../features/outline/actions';
import { PAGE_ACTIONS } from '../features/preview/actions';
import { PROBLEM_ACTIONS } from '../features/problems/actions';
import { PROPERTY_ACTIONS } from '../features/properties/actions';
import { TEXT_ACTIONS } from '../features/properties/text/text-actions';
import { REVIEW_ACTIONS } from '../features/review/actions';
import { START_ACTIONS } from '../features/start/actions';
import { VIEWER_ACTIONS } from '../features/viewer/actions';
import { registerActions } from '../state/actions';
import { FRAME_ACTIONS } from './frame-actions';

/** In the order that the command palette lists them. */
const ALL_ACTIONS = {
  ...START_ACTIONS,
  ...FILE_ACTIONS,
  ...DATA_ACTIONS,
  ...VIEWER_ACTIONS,
  ...DELIVERY_ACTIONS,
  ...REVIEW_ACTIONS,
  ...LIBRARY_ACTIONS,
  ...IMPORT_ACTIONS,
  ...PROPERTY_ACTIONS,
  ...ADD_ACTIONS,
  ...EDIT_ACTIONS,
  ...OUTLINE_ACTIONS,
  ...TEXT_ACTIONS,
  ...ARRANGE_ACTIONS,
  ...TOOL_ACTIONS,
  ...VIEW_ACTIONS,
  ...PAGE_ACTIONS,
  ...PROBLEM_ACTIONS,
  ...FRAME_ACTIONS,
};

declare module '../state/actions' {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type
  interface RegisteredActions extends Record<keyof typeof ALL_ACTIONS, true> {}
}

registerActions(ALL_ACTIONS);
