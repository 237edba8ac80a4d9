export { RadioGroup, RadioGroupItem } from '@/components/ui/kit';
