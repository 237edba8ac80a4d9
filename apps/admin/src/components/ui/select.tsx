export { Select, SelectContent, SelectItem, SelectTrigger, SelectValue } from '@/components/ui/kit';
