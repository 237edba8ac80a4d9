import { Box, FormHelperText, OutlinedInput, Paper } from '@mui/material';
import { useVirtualizer } from '@tanstack/react-virtual';
import type { Group, List } from 'formchart';
import { useField, useFormState, useWidget } from 'formchart/react';
import { useImperativeHandle, useRef, type Ref } from 'react';
import type { row, rowList } from './count';

const HEIGHT = 52;

function Row({ fields, top }: { fields: Group<typeof row>; top: number }) {
  const article = useField(fields.field('article')).value;
  const { id, text, error, message, onChange, onBlur, ref, ariaProps, messageProps } = useWidget(
    fields.field('quantity'),
  );
  return (
    <Box
      sx={{ position: 'absolute', insetInline: 16, height: HEIGHT, display: 'flex', alignItems: 'center', gap: 2 }}
      style={{ top }}
    >
      <label htmlFor={id} style={{ flex: 1 }}>
        {article}
      </label>
      <FormHelperText error {...messageProps}>
        {message}
      </FormHelperText>
      <OutlinedInput
        id={id}
        size="small"
        value={text}
        onChange={onChange}
        onBlur={onBlur}
        inputRef={ref}
        error={!!error}
        inputProps={{ inputMode: 'numeric', ...ariaProps }}
        sx={{ width: 96 }}
      />
    </Box>
  );
}

export interface RowsHandle {
  scrollToIndex(index: number): void;
}

/** Renders only the rows that are in view. */
export function Rows({ rows, ref }: { rows: List<typeof rowList>; ref: Ref<RowsHandle> }) {
  const keys = useFormState(rows, (state) => state.keys);
  const scroller = useRef<HTMLDivElement>(null);
  const virtual = useVirtualizer({
    count: keys.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => HEIGHT,
  });
  useImperativeHandle(ref, () => ({ scrollToIndex: (index) => virtual.scrollToIndex(index, { align: 'center' }) }));
  return (
    <Paper ref={scroller} variant="outlined" sx={{ height: 5.5 * HEIGHT, overflow: 'auto', gridColumn: '1 / -1' }}>
      <div style={{ position: 'relative', height: virtual.getTotalSize() }}>
        {virtual.getVirtualItems().map(({ index, start }) => (
          <Row key={keys[index]} fields={rows.byKey(keys[index])} top={start} />
        ))}
      </div>
    </Paper>
  );
}
