import { Modal } from '@/components/ui/kit';
import { useForm, useFormProps } from 'formchart/react';
import { product } from './product';
import { Actions, ProductFields } from './product-fields';
import { useProduct, useSave } from './queries';

export function EditDialog({ id, close }: { id: number | undefined; close: () => void }) {
  const { data } = useProduct(id);
  const form = useForm(product, {
    data,
    dataKey: id,
    conflicts: 'block',
    services: { suppliers: [] },
    onSubmit: useSave(id),
    onSuccess: close,
  });
  return (
    <Modal title="Edit product" open={id !== undefined} close={close}>
      <form {...useFormProps(form)} inert={!data}>
        <ProductFields form={form} />
        <Actions form={form}>
          <button type="button" onClick={close}>
            Cancel
          </button>
        </Actions>
      </form>
    </Modal>
  );
}
