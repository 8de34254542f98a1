import manifest from '../../package.json' with { type: 'json' };

/** A FuseSoC description of the single file `top`.v. FuseSoC wants that file beside it, and not in a folder above. */
export function fusesocCore(top: string, header: string): string {
  return `CAPI=2:
${header.replace(/^/gm, '# ')}

name: ${manifest.name}:chips:${top}:${manifest.version}
description: Register-transfer model of the ${top} character OLED controller

filesets:
  rtl:
    file_type: verilogSource-2005
    files: [${top}.v]

targets:
  default:
    filesets: [rtl]
    toplevel: ${top}
  lint:
    filesets: [rtl]
    toplevel: ${top}
    flow: lint
    flow_options:
      tool: verilator
      verilator_options: [-Wall]
`;
}
