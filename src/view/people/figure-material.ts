/** Places, turns and animates every person on the graphics card, between two frames of the simulation. */
import { Color, type IUniform, MeshLambertMaterial, ShaderMaterial } from "three";

const SKIN = ["#f2d3bb", "#e3b592", "#c68e63", "#a06a43", "#74492e", "#503222"];
const HAIR = ["#1f1a18", "#33251d", "#2a2320", "#5c3f28", "#a17c4a", "#9a9895"];
const TROUSERS = ["#2c3442", "#3d4f6b", "#22252b", "#5d5a54", "#8d8069", "#46505c"];

/** The floats of one instance: a pose (x, y, z, heading) and a gait (phase, stride, twist, id), twice, and a colour. */
export const INSTANCE = { fromPose: 0, fromGait: 4, toPose: 8, toGait: 12, tint: 16, length: 20 } as const;

const STATURE = { least: 0.92, range: 0.16, salt: 0.7549 };

/** How tall a person is drawn, as a share of the figure's height. */
export function statureOf(id: number): number {
  return STATURE.least + STATURE.range * ((id * STATURE.salt) % 1);
}

const SHARED = /* glsl */ `
  uniform float blend;
  attribute vec4 fromPose, toPose, fromGait, toGait;
  mat2 turn(float angle) { return mat2(cos(angle), sin(angle), -sin(angle), cos(angle)); }
`;

function palette(name: string, colours: string[]): string {
  const values = colours.map(
    (colour) =>
      `vec3(${new Color(colour)
        .toArray()
        .map((value) => value.toFixed(4))
        .join(", ")})`,
  );
  return `const vec3 ${name}[6] = vec3[6](${values.join(", ")});`;
}

const DECLARATIONS = /* glsl */ `
  ${SHARED}
  attribute vec3 part;
  attribute vec4 tint;
  varying vec3 paint;
  ${palette("SKIN", SKIN)} ${palette("HAIR", HAIR)} ${palette("TROUSERS", TROUSERS)}
  float trait(float salt) { return fract(toGait.w * salt); }
`;

const POSE = /* glsl */ `
  vec4 pose = mix(fromPose, toPose, blend);
  vec4 gait = mix(fromGait, toGait, blend);
  vec3 posed = position;
  vec3 objectNormal = normal;
  mat2 swing = turn(part.y * gait.y * sin(gait.x));
  posed.xz = swing * (posed.xz - vec2(0., part.z)) + vec2(0., part.z);
  objectNormal.xz = swing * objectNormal.xz;
  mat2 facing = turn(pose.w + gait.z * mix(.4, 1., smoothstep(.5, 1.3, position.z)));
  posed.xy = facing * posed.xy * tint.w;
  objectNormal.xy = facing * objectNormal.xy;
  posed.z *= ${STATURE.least} + ${STATURE.range} * trait(${STATURE.salt});
  posed += pose.xyz;
  // A measured quantity colours the whole figure, so that it reads from afar.
  vec3 paints[9] = vec3[9](
    tint.rgb, mix(TROUSERS[int(6. * trait(.5698))], .6 * tint.rgb, plain),
    mix(SKIN[int(6. * trait(.4142))], tint.rgb, plain), mix(HAIR[int(6. * trait(.3027))], tint.rgb, plain),
    vec3(.035), vec3(1.), vec3(.42, .45, .5), vec3(.02, .2, .62), vec3(.7, .02, .02));
  paint = paints[int(part.x + .5)];
`;

export interface FigureUniforms {
  /** From 0 at the older frame to 1 at the newer. */
  blend: IUniform<number>;
  /** 1 to draw figures in their tint alone. */
  plain: IUniform<number>;
}

export function figureMaterial(uniforms: FigureUniforms): MeshLambertMaterial {
  const material = new MeshLambertMaterial();
  material.onBeforeCompile = (shader): void => {
    Object.assign(shader.uniforms, uniforms);
    shader.vertexShader = `uniform float plain;\n${DECLARATIONS}${shader.vertexShader}`
      .replace("#include <beginnormal_vertex>", POSE)
      .replace("#include <begin_vertex>", "vec3 transformed = posed;");
    shader.fragmentShader = `varying vec3 paint;\n${shader.fragmentShader}`.replace(
      "#include <color_fragment>",
      "diffuseColor.rgb = paint;",
    );
  };
  return material;
}

/** The soft patch under each person. */
export function shadowMaterial({ blend }: FigureUniforms): ShaderMaterial {
  return new ShaderMaterial({
    uniforms: { blend },
    transparent: true,
    depthWrite: false,
    vertexShader: /* glsl */ `
      ${SHARED}
      varying vec2 offset;
      void main() {
        offset = position.xy;
        gl_Position = projectionMatrix * modelViewMatrix * vec4(mix(fromPose, toPose, blend).xyz + vec3(.42 * offset + .05, .02), 1.);
      }`,
    fragmentShader: /* glsl */ `
      varying vec2 offset;
      void main() { gl_FragColor = vec4(.1, .11, .14, .34 * (1. - smoothstep(.1, 1., length(offset)))); }`,
  });
}
