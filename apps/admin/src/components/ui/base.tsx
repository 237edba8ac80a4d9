import { Checkbox as Box } from '@base-ui/react/checkbox';
import { Dialog } from '@base-ui/react/dialog';
import { Radio } from '@base-ui/react/radio';
import { RadioGroup as Radios } from '@base-ui/react/radio-group';
import { Select as Picker } from '@base-ui/react/select';
import { Switch as Toggle } from '@base-ui/react/switch';
import type { ComponentProps, ReactNode } from 'react';

export const Checkbox = (props: ComponentProps<typeof Box.Root>) => <Box.Root data-slot="checkbox" {...props} />;
export const Switch = (props: ComponentProps<typeof Toggle.Root>) => <Toggle.Root data-slot="switch" {...props} />;
export const RadioGroup = (props: ComponentProps<typeof Radios>) => <Radios data-slot="radio-group" {...props} />;
export const RadioGroupItem = (props: ComponentProps<typeof Radio.Root>) => <Radio.Root data-slot="radio" {...props} />;
export const Select = Picker.Root;
export const SelectValue = Picker.Value;
export const SelectTrigger = (props: ComponentProps<typeof Picker.Trigger>) => (
  <Picker.Trigger data-slot="select-trigger" {...props} />
);

export const SelectContent = (props: ComponentProps<typeof Picker.Popup>) => (
  <Picker.Portal>
    <Picker.Positioner sideOffset={4} alignItemWithTrigger={false} style={{ zIndex: 2 }}>
      <Picker.Popup data-slot="select-content" {...props} />
    </Picker.Positioner>
  </Picker.Portal>
);

export const SelectItem = (props: ComponentProps<typeof Picker.Item>) => (
  <Picker.Item data-slot="select-item" {...props} />
);

export const Modal = ({
  title,
  open,
  close,
  children,
}: {
  title: string;
  open: boolean;
  close: () => void;
  children: ReactNode;
}) => (
  <Dialog.Root open={open} onOpenChange={close}>
    <Dialog.Portal>
      <Dialog.Viewport className="overlay">
        <Dialog.Popup className="card dialog">
          <Dialog.Title>{title}</Dialog.Title>
          {children}
        </Dialog.Popup>
      </Dialog.Viewport>
    </Dialog.Portal>
  </Dialog.Root>
);
