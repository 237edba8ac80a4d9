// File inputs, for file() and for list(file()).
import { sameItems } from '../../../../core/internal/definition.js';
import { isFileList, reportOn, setValue, type AnyField } from '../../field/field.js';
import { windowOf } from '../../page/nodes.js';
import type { Driver } from './driver.js';

/** Sets a field to the files that a person chose. */
export function chooseFiles(field: AnyField, files: readonly File[]): void {
  if (isFileList(field)) return setValue(field, [...files]);
  if (files.length > 1) {
    reportOn(field, `${files.length} files were chosen, but file() keeps only the first. Use list(file()).`);
  }
  setValue(field, files[0] ?? null);
}

/** Whether a value is a page's own kind of file, from whatever frame. */
export const isFile = (value: unknown): value is File =>
  Object.prototype.toString.call(value) === '[object File]' || (typeof File === 'function' && value instanceof File);

/** The driver of a file input. */
export function fileDriver(element: HTMLInputElement, field: AnyField): Driver {
  const holds = () => [...(element.files ?? [])];
  return {
    holds,
    holdsByDefault: () => [],
    write: () => chooseFiles(field, holds()),
    show({ value }) {
      const wanted = [value].flat().filter((one) => one != null);
      if (sameItems(wanted, holds())) return;
      element.value = '';
      const { DataTransfer } = windowOf(element);
      if (!DataTransfer || !wanted.length) return;
      const transfer = new DataTransfer();
      for (const file of wanted) if (isFile(file)) transfer.items.add(file);
      element.files = transfer.files;
    },
  };
}
