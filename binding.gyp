# prebuildify drives only node-gyp, so this hands the work to the CMake build and copies its output.
# CMake gets a folder of its own because node-gyp writes a Makefile into build/.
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
            'MDARRAY_BUILD_DIR=build/cmake node scripts/build.mjs --native '
            '&& cp build/cmake/Release/* "<(PRODUCT_DIR)"',
          ],
        },
      ],
    },
  ],
}
