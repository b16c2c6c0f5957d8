import { useStore } from '../../../state/store';
import { fieldTool, lineTool } from './data';
import { drawingTool, pathTool } from './draw';
import type { Tool } from './gesture';
import { selectTool } from './select';

/** What the tool in hand does with the pointer. */
export function activeTool(): Tool {
  const { tool } = useStore.getState();
  switch (tool) {
    case 'select':
      return selectTool;
    case 'path':
      return pathTool;
    case 'line':
      return lineTool;
    case 'field':
    case 'fixedText':
    case 'dataBarcode':
      return fieldTool(tool);
    default:
      return drawingTool(tool);
  }
}
