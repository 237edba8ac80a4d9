import { zodResolver } from '@hookform/resolvers/zod';
import { useForm } from 'react-hook-form';
import { LABELS, schema } from './schema.js';

export function Page() {
  const { register, handleSubmit, formState } = useForm({ resolver: zodResolver(schema) });
  return (
    <form onSubmit={handleSubmit(console.log)}>
      {LABELS.map(([name, label]) => (
        <label key={name}>
          {label} <input {...register(name, { valueAsNumber: name === 'age' })} /> {formState.errors[name]?.message}
        </label>
      ))}
      <button>Sign up</button>
    </form>
  );
}
