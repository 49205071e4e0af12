# prebuildify drives only node-gyp, so this hands the work to the CMake build and copies its output.
# scripts/prebuildify.mjs runs a copy of it in build/gyp/, since node-gyp empties the build/ beside it.
{
  'targets': [
    {
      'target_name': 'mdarray',
      'type': 'none',
      'actions': [
        {
          'action_name': 'cmake',
          'inputs': [],
          'outputs': ['<(PRODUCT_DIR)/mdarray.node'],
          'action': [
            'sh',
            '-c',
            'node ../../scripts/build.mjs --native && cp ../Release/* "<(PRODUCT_DIR)"',
          ],
        },
      ],
    },
  ],
}
