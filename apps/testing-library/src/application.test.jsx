/* global expect, test */
import { fireEvent, render, screen, waitFor } from '@testing-library/react';
import userEvent from '@testing-library/user-event';
import { Application } from './application.jsx';

const button = (name) => screen.getByRole('button', { name });
const control = (label) => screen.getByLabelText(label);
const description = (label) => document.getElementById(control(label).getAttribute('aria-describedby'))?.textContent;
const pdf = (name) => new File(['%PDF'], name, { type: 'application/pdf' });

/** Renders the form, and fills in what it requires. */
async function started(answer) {
  const sent = [];
  const user = userEvent.setup();
  render(<Application send={(values, context) => (sent.push(values), answer?.(context))} />);
  await user.type(control('Email'), 'ada@example.com');
  await user.click(button('★★'));
  async function apply() {
    await user.click(button('Apply'));
    await waitFor(() => expect(sent).toHaveLength(1));
    return sent[0];
  }
  return { user, sent, apply };
}

test('sends what was typed, with its file', async () => {
  const sent = [];
  const user = userEvent.setup();
  render(<Application send={(values) => void sent.push(values)} />);
  await user.type(screen.getByLabelText('Email'), 'ada@example.com');
  await user.upload(screen.getByLabelText('CV'), new File(['%PDF'], 'ada.pdf'));
  await user.click(screen.getByRole('button', { name: '★★' }));
  await user.click(screen.getByRole('button', { name: 'Apply' }));
  await waitFor(() => expect(sent).toHaveLength(1));
  expect(sent[0]).toMatchObject({ email: 'ada@example.com', keenness: 2 });
  expect(sent[0].cv.name).toBe('ada.pdf');
});

test('sends several files', async () => {
  const { user, apply } = await started();
  await user.upload(control('References'), [pdf('a.pdf'), pdf('b.pdf')]);
  expect((await apply()).references.map(({ name }) => name)).toEqual(['a.pdf', 'b.pdf']);
});

test('sends a select, a radio button and a checkbox', async () => {
  const { user, apply } = await started();
  await user.selectOptions(control('Role'), 'Barista');
  await user.click(control('Late'));
  await user.click(control('Weekends'));
  expect(await apply()).toMatchObject({ role: 'Barista', shift: 'Late', weekends: true });
});

test('sends the initial values of controls that were left alone', async () => {
  const { apply } = await started();
  expect(await apply()).toMatchObject({ role: 'Baker', shift: 'Early', weekends: false, cv: null, years: null });
});

test('takes fireEvent as well', async () => {
  const { sent } = await started();
  fireEvent.change(control('Years of experience'), { target: { value: '12' } });
  fireEvent.change(control('CV'), { target: { files: [pdf('ada.pdf')] } });
  fireEvent.submit(control('CV').form);
  await waitFor(() => expect(sent).toHaveLength(1));
  expect([sent[0].years, sent[0].cv.name]).toEqual([12, 'ada.pdf']);
});

test('submits on Enter', async () => {
  const { user, sent } = await started();
  await user.type(control('Years of experience'), '3{Enter}');
  await waitFor(() => expect(sent).toMatchObject([{ years: 3 }]));
});

test('shows an error when a control is left, and takes it back when it is mended', async () => {
  const { user } = await started();
  await user.type(control('Years of experience'), 'x');
  expect(description('Years of experience')).toBe(undefined);
  await user.tab();
  await waitFor(() => expect(description('Years of experience')).toMatch(/must be a number/));
  await user.clear(control('Years of experience'));
  expect(control('Years of experience').getAttribute('aria-invalid')).toBe(null);
});

test('focuses the first invalid control, and a widget from the summary', async () => {
  const user = userEvent.setup();
  render(<Application />);
  await user.click(button('Apply'));
  await waitFor(() => expect(document.activeElement).toBe(control('Email')));
  await user.click(screen.getByRole('link', { name: 'Keenness is required.' }));
  expect(control('Keenness').contains(document.activeElement)).toBe(true);
});

test('shows that it is sending, and then the server’s refusal', async () => {
  let refuse;
  const { apply } = await started(
    ({ reject }) => new Promise((done) => (refuse = () => done(reject({ email: 'Known.' })))),
  );
  await apply();
  await screen.findByRole('button', { name: 'Sending…' });
  refuse();
  await waitFor(() => expect(description('Email')).toBe('Known.'));
});

test('resets every control', async () => {
  const { user } = await started();
  await user.selectOptions(control('Role'), 'Barista');
  await user.click(control('Late'));
  await user.upload(control('CV'), pdf('ada.pdf'));
  await user.click(button('Start again'));
  expect({
    email: control('Email').value,
    role: control('Role').value,
    early: control('Early').checked,
    files: control('CV').files.length,
    stars: button('★★').getAttribute('aria-pressed'),
  }).toEqual({ email: '', role: 'Baker', early: true, files: 0, stars: 'false' });
});
