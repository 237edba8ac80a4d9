import { createRequire } from 'node:module';
import * as f from 'formchart';
import { checkRule } from 'formchart/testing';
const r = createRequire('/tmp/kit-old/');
const [a,b,c,n,{z}] = ['v137','v135','v1311','vnew','z322'].map(r);
const all:any[] = [
 ['BY', v=>a.isPostalCode(v,'BY'),'220030'],['HSL',b.isHSL,'hsl(120, 50%, 50%)'],['date',c.isDate,'2024-03-15'],['zod',v=>z.string().email().safeParse(v).success,'ada@example.com'],
 ['nBY', v=>n.isPostalCode(v,'BY'),'220030'],['nHSL',n.isHSL,'hsl(120, 50%, 50%)'],['ndate',n.isDate,'2024-03-15'],
];
for (const [k,e] of Object.entries({isEmail:'ada@example.com',isURL:'https://example.com/a?b=1',isUUID:'123e4567-e89b-42d3-a456-426614174000',isIP:'192.168.1.20',isIBAN:'GB82WEST12345698765432',isHexColor:'#a1b2c3',isSlug:'my-first-post',isSemVer:'1.2.3',isCreditCard:'4111111111111111',isISO8601:'2024-03-15T10:20:30Z',isMACAddress:'01:23:45:67:89:ab',isBase64:'aGVsbG8=',isFQDN:'www.example.com',isFloat:'12.5',isInt:'125',isCurrency:'$1,200.50',isStrongPassword:'Passw0rd!xy',isLatLong:'51.5,-0.12',isRgbColor:'rgb(1,2,3)',isBIC:'DEUTDEFF',isTime:'10:20',isMimeType:'text/html',isAlphanumeric:'abc123',isMagnetURI:'magnet:?xt=urn:btih:'+'a1'.repeat(20)})) { all.push([k,v=>n[k](v),e]); if (b[k]) all.push(['old '+k,v=>b[k](v),e]); }
for (const [name,t,e] of all) { const s=Date.now();
 const out = await checkRule((v:string)=>!v||t(v)?undefined:'No.',{field:f.text(),examples:[e],seed:1,runs:200}).then(x=>x.surprises.map(s=>'\n     '+JSON.stringify(s.value)+' '+s.why.slice(0,50)).join(''),x=>'FAIL '+x.message.split('\n').slice(0,2).join(' ').replace(/Mend.*\}\./,'').slice(0,220));
 console.log(name,Date.now()-s+'ms',out); }
