// Parts with the names and the props of shadcn/ui's. Their look is in style.css.
import type { ComponentProps } from 'react';

export const Field = ({ orientation, ...props }: ComponentProps<'div'> & { orientation?: 'horizontal' }) => (
  <div role="group" data-slot="field" data-orientation={orientation} {...props} />
);
export const FieldSet = (props: ComponentProps<'fieldset'>) => <fieldset data-slot="field" {...props} />;
export const FieldLegend = (props: ComponentProps<'legend'>) => <legend data-slot="field-label" {...props} />;
export const FieldLabel = (props: ComponentProps<'label'>) => <label data-slot="field-label" {...props} />;
export const FieldDescription = (props: ComponentProps<'p'>) => <p data-slot="field-description" {...props} />;
export const FieldError = (props: ComponentProps<'div'>) =>
  props.children ? <div role="alert" data-slot="field-error" {...props} /> : null;
