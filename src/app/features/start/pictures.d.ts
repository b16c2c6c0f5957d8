/** The address of each template's picture, from the plugin in scripts/template-pictures.js. */
declare module 'virtual:template-pictures' {
  const addresses: Record<string, string>;
  export default addresses;
}
