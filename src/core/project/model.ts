export type { Entity, Literal } from './schema/common';
export type * from './schema/document';
export type * from './schema/form-definition';
export type * from './schema/overlay';
export type * from './schema/page-definition';
export type * from './schema/print-job';
export type * from './schema/project';
export type * from './schema/record-layout';
export type * from './schema/review';
