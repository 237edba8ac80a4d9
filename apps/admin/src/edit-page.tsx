import { Field, FieldDescription, FieldError, FieldLabel } from '@/components/ui/field';
import { Input } from '@/components/ui/input';
import { RadioGroupField } from '@/components/form-fields';
import { Link, useBlocker, useNavigate, useParams } from '@tanstack/react-router';
import { defineForm, file, fileSize, required, type Field as Connector } from 'formchart';
import { useControl, useField, useForm, useFormProps, useFormState } from 'formchart/react';
import { useState } from 'react';
import { product } from './product';
import { Actions, ProductFields } from './product-fields';
import { upload, useProduct, useSave, useSuppliers } from './queries';

const attachment = defineForm('attachment', { manual: file({ rules: [required(), fileSize(10_000_000)] }) });

function useUpload(target: Connector<string>) {
  const [progress, setProgress] = useState(0);
  const form = useForm(attachment, {
    async onSubmit({ manual }, { signal }) {
      setProgress(0);
      target.set(await upload(manual, signal, setProgress));
    },
  });
  const status = useFormState(form, (state) => state.submitStatus);
  return { form, status, progress };
}

function Upload({ target }: { target: Connector<string> }) {
  const { form, status, progress } = useUpload(target);
  const { id, label, message, controlProps, messageProps } = useControl(form.field('manual'));
  return (
    <Field>
      <FieldLabel htmlFor={id}>{label}</FieldLabel>
      <Input {...controlProps} form="none" />
      <FieldError id={messageProps.id}>{message ?? (status === 'failed' && 'The upload failed.')}</FieldError>
      <FieldDescription>{useField(target).value || 'None is attached.'}</FieldDescription>
      {status === 'submitting' ? (
        <p>
          <progress value={progress} aria-label="Upload" />{' '}
          <button type="button" onClick={form.cancelSubmit}>
            Cancel upload
          </button>
        </p>
      ) : (
        <p>
          <button type="button" onClick={form.submit}>
            Upload
          </button>
        </p>
      )}
    </Field>
  );
}

export function EditPage() {
  const id = Number(useParams({ strict: false }).id);
  const navigate = useNavigate();
  const { data } = useProduct(id);
  const [search, setSearch] = useState('');
  const { data: suppliers = [] } = useSuppliers(search);
  const form = useForm(product, {
    data,
    dataKey: id,
    conflicts: 'block',
    services: { suppliers },
    onSubmit: useSave(id),
    onSuccess: () => navigate({ to: '/' }),
  });
  useBlocker({
    shouldBlockFn: () => form.get().dirty && !confirm('Discard your changes?'),
    enableBeforeUnload: () => form.get().dirty,
  });
  return (
    <>
      <h1>{data?.name ?? 'Product'}</h1>
      <form {...useFormProps(form)} className="card" inert={!data}>
        <ProductFields form={form} />
        <div className="fields">
          <div>
            <Field>
              <FieldLabel htmlFor="find">Find a supplier</FieldLabel>
              <Input id="find" type="search" value={search} onChange={({ target }) => setSearch(target.value)} />
            </Field>
            <RadioGroupField form={form} name="supplier" />
          </div>
          <Upload target={form.field('manual')} />
        </div>
        <Actions form={form}>
          <Link to="/">Back to the list</Link>
        </Actions>
      </form>
    </>
  );
}
