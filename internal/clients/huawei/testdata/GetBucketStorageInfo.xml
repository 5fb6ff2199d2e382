<GetBucketStorageInfoResult xmlns="http://obs.cn-north-4.myhuaweicloud.com/doc/2015-06-30/"><Size>25490</Size><ObjectNumber>24</ObjectNumber></GetBucketStorageInfoResult>
