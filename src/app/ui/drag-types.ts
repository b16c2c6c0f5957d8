export const OVERLAY_TYPE = 'application/x-pelform-overlay';

export const COLUMNS_TYPE = 'application/x-pelform-columns';
