export { Checkbox } from '@/components/ui/kit';
