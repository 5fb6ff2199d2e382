<BucketStat><Storage>1600</Storage><ObjectCount>230</ObjectCount><LastModifiedTime>1643341269</LastModifiedTime></BucketStat>
