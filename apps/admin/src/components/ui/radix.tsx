import { Checkbox as Box, Dialog, RadioGroup as Radios, Select as Picker, Switch as Toggle } from 'radix-ui';
import type { ComponentProps, ReactNode } from 'react';

export const Checkbox = (props: ComponentProps<typeof Box.Root>) => <Box.Root data-slot="checkbox" {...props} />;
export const Switch = (props: ComponentProps<typeof Toggle.Root>) => <Toggle.Root data-slot="switch" {...props} />;
export const RadioGroup = (props: ComponentProps<typeof Radios.Root>) => (
  <Radios.Root data-slot="radio-group" {...props} />
);
export const RadioGroupItem = (props: ComponentProps<typeof Radios.Item>) => (
  <Radios.Item data-slot="radio" {...props} />
);
export const Select = Picker.Root;
export const SelectValue = Picker.Value;
export const SelectTrigger = (props: ComponentProps<typeof Picker.Trigger>) => (
  <Picker.Trigger data-slot="select-trigger" {...props} />
);

export const SelectContent = (props: ComponentProps<typeof Picker.Viewport>) => (
  <Picker.Content data-slot="select-content" position="popper" sideOffset={4}>
    <Picker.Viewport {...props} />
  </Picker.Content>
);

export const SelectItem = ({ children, ...props }: ComponentProps<typeof Picker.Item>) => (
  <Picker.Item data-slot="select-item" {...props}>
    <Picker.ItemText>{children}</Picker.ItemText>
  </Picker.Item>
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
    <Dialog.Overlay className="overlay">
      <Dialog.Content className="card dialog" aria-describedby={undefined}>
        <Dialog.Title>{title}</Dialog.Title>
        {children}
      </Dialog.Content>
    </Dialog.Overlay>
  </Dialog.Root>
);
