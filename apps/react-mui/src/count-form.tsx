import { Alert, Box, Button, Container, Stack, Typography } from '@mui/material';
import { useForm, useFormProps } from 'formchart/react';
import { useRef, useState } from 'react';
import { count, scanned } from './count';
import { Day, Search, Select, Tags, Text, Tick } from './fields';
import { Rows, type RowsHandle } from './rows';

export function CountForm() {
  const [receipt, setReceipt] = useState('');
  const form = useForm(count, {
    locale: 'en-GB',
    values: { rows: scanned },
    onSubmit({ title, warehouse, team, aisles, day, rows }) {
      const total = rows.reduce((sum, { quantity }) => sum + quantity, 0);
      setReceipt(`Filed “${title}”: ${total} items in ${warehouse} (${aisles.join(', ')}), ${team}, ${day}.`);
    },
  });
  const rows = useRef<RowsHandle>(null);
  const formProps = useFormProps(form, {
    bringIntoView(path) {
      const [name, index] = path.split('.');
      if (name === 'rows') rows.current?.scrollToIndex(Number(index));
    },
  });
  return (
    <Container maxWidth="md" sx={{ py: 4 }}>
      <Typography variant="h4" component="h1">
        Stock count
      </Typography>
      <Typography color="textSecondary" sx={{ mb: 3 }}>
        Check the 5,000 scanned shelves, and file the count.
      </Typography>
      <form {...formProps}>
        <Box sx={{ display: 'grid', gridTemplateColumns: '1fr 1fr', gap: '8px 24px' }}>
          <Text field={form.field('title')} />
          <Select field={form.field('warehouse')} />
          <Search field={form.field('team')} />
          <Tags field={form.field('aisles')} />
          <Day field={form.field('day')} />
          <Rows rows={form.field('rows')} ref={rows} />
          <Tick field={form.field('confirmed')} />
          <Stack direction="row" spacing={1} sx={{ justifyContent: 'end', alignItems: 'center' }}>
            <Button type="reset">Reset</Button>
            <Button type="submit" variant="contained">
              File the count
            </Button>
          </Stack>
        </Box>
      </form>
      {receipt && <Alert>{receipt}</Alert>}
    </Container>
  );
}
